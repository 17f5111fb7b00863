BEGIN TRANSACTION;
CREATE TABLE recruit_format (
	version INTEGER NOT NULL
);
INSERT INTO "recruit_format" VALUES(1);
CREATE TABLE recruit_links (
	id TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	name TEXT NOT NULL, 
	candidates INTEGER NOT NULL, 
	saved_at BIGINT NOT NULL, 
	expires_at BIGINT, 
	size INTEGER NOT NULL, 
	ending TEXT NOT NULL, 
	without_names BOOLEAN NOT NULL, 
	content TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "recruit_links" VALUES('34c26e154bab5ff544f29f8747a691d0fedd3b8a51655f27d0f585b1b2753970','f94f604712abd741c066c329522765a0d300c5535d92c0264a5fcbd944093f09','',6,1797866703,2100000000,1333,'cdef',1,'{"version":1,"roster":{"table":{"header":["Name","Score","Probability","Area","Cost","Status","Effort","Outcomes"],"rows":[["Candidate 1",9.0,0.5,"Area 1",100.0,"Accepted",1.0,"80.0: 0.5; 120.0: 0.5"],["Candidate 2",8.0,0.25,"Area 1",95.0,"Declined",2.0,"90.0: 1.0"],["Candidate 3",7.0,0.75,"Area 2",90.0,"Pending",1.0,"70.0: 0.25; 110.0: 0.75"],["Candidate 4",6.0,0.5,"Area 2",80.0,null,3.0,"75.0: 1.0"],["Candidate 5",5.0,0.9,"Area 3",70.0,null,1.0,"60.0: 1.0"],["Candidate 6",4.0,0.6,"Area 3",60.0,null,2.0,"50.0: 1.0"]],"row_numbers":[2,3,4,5,6,7],"column_numbers":[0,1,2,3,4,5,6,7]},"columns":{"name":[0],"score":[1],"probability":[2],"area":[3],"cost":[4],"status":[5],"effort":[6],"outcomes":[7]},"source":"","rules":{"chance_words":{},"status_words":{},"default_chance":null,"rank_scores":[10.0,5.0],"decimal":null},"file_notices":[]},"settings":{"target":3,"penalty":7.5,"loss":"L1","max_offers":4,"under_penalty":2.0,"must":["Candidate 6"],"never":["Candidate 4"],"effort":1.0},"method":"own","own_slate":["Candidate 5","Candidate 6"],"budget":{"amount":250.0,"team":"top:2","method":"best"},"screening":{"question":"budget","budget":4.0,"keep":1,"per_area":1,"conversations":null,"unfilled_charge":null,"method":"within-budget","log":[["Candidate 5",60.0],["Candidate 6",null]]},"name":"","is_sample":false,"compare":true}');
CREATE TABLE recruit_scenarios (
	id TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	name TEXT NOT NULL, 
	candidates INTEGER NOT NULL, 
	saved_at BIGINT NOT NULL, 
	expires_at BIGINT, 
	size INTEGER NOT NULL, 
	content TEXT NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (owner, name)
);
INSERT INTO "recruit_scenarios" VALUES('e3978586583b4c008c90f17cff24acc6','f94f604712abd741c066c329522765a0d300c5535d92c0264a5fcbd944093f09','Three seats, cautious',6,1797866703,NULL,1541,'{"version":1,"roster":{"table":{"header":["ID","Name","Score","Probability","Area","Cost","Status","Effort","Outcomes","Notes of Prof Secret"],"rows":[["secret-1","Ada Secret","9","0.5","Secret topology","100","accepted","1","80: 0.5; 120: 0.5","secret spouse"],["secret-2","=Bo Secret","8","0.25","Secret topology","95","declined","2","90: 1",null],["secret-3","\u00c7elik Secret \u674e","7","0.75","Secret algebra","90","pending","1","70: 0.25; 110: 0.75","''); DROP TABLE secret"],["secret-4","Dee Secret","6","0.5","Secret algebra","80",null,"3","75: 1",null],["secret-5","Eli Secret","5","0.9","Secret logic","70",null,"1","60: 1",null],["secret-6","Fay Secret","4","0.6","Secret logic","60",null,"2","50: 1",null]],"row_numbers":[2,3,4,5,6,7],"column_numbers":[0,1,2,3,4,5,6,7,8,9]},"columns":{"id":[0],"name":[1],"score":[2],"probability":[3],"area":[4],"cost":[5],"status":[6],"effort":[7],"outcomes":[8]},"source":"Secret search.csv","rules":{"chance_words":{},"status_words":{},"default_chance":null,"rank_scores":[10.0,5.0],"decimal":null},"file_notices":[]},"settings":{"target":3,"penalty":7.5,"loss":"L1","max_offers":4,"under_penalty":2.0,"must":["secret-6"],"never":["secret-4"],"effort":1.0},"method":"own","own_slate":["secret-5","secret-6"],"budget":{"amount":250.0,"team":"top:2","method":"best"},"screening":{"question":"budget","budget":4.0,"keep":1,"per_area":1,"conversations":null,"unfilled_charge":null,"method":"within-budget","log":[["secret-5",60.0],["secret-6",null]]},"name":"","is_sample":false,"compare":true}');
CREATE INDEX ix_recruit_scenarios_owner ON recruit_scenarios (owner);
CREATE INDEX ix_recruit_scenarios_expires_at ON recruit_scenarios (expires_at);
CREATE INDEX ix_recruit_links_expires_at ON recruit_links (expires_at);
CREATE INDEX ix_recruit_links_owner ON recruit_links (owner);
COMMIT;
