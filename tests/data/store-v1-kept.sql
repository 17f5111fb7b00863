BEGIN TRANSACTION;
CREATE TABLE recruit_format (
	version INTEGER NOT NULL
);
INSERT INTO "recruit_format" VALUES(1);
CREATE TABLE recruit_kept (
	id TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	name TEXT NOT NULL, 
	candidates INTEGER NOT NULL, 
	saved_at BIGINT NOT NULL, 
	expires_at BIGINT, 
	size INTEGER NOT NULL, 
	tally TEXT NOT NULL, 
	is_open BOOLEAN NOT NULL, 
	revision TEXT NOT NULL, 
	choices TEXT NOT NULL, 
	content TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "recruit_kept" VALUES('frozen','d093b3c0b1d97b895aafb293ab44761cf1855aeb5fca0bb9f1c474a80e35a534','Without Dee Secret',6,1800000000,NULL,1940,'3 open, 1 offer out, 1 accepted, 1 declined',1,'9bd2bf57f4325100855d2a447dc90ff20604cc8583c85bcf8efb4959e10edfe4.6e14b245753b482fd0a2d4275aad416da981350d4f52b3e325bb2facdafb80b7','{"version":5,"settings":{"target":3,"penalty":7.5,"loss":"L1","max_offers":4,"under_penalty":2.0,"must":["secret-6"],"never":["secret-4"],"effort":1.0,"rounds":1,"fade":0.0,"answer_rate":1.0,"one_per_seat":false,"current_round":1,"round_sent":false,"sent_in":[],"swing":0.0,"past_counts":null,"max_risk":null,"area_seats":[],"area_penalty":null},"method":"own","own_slate":["secret-5","secret-6"],"budget":{"amount":250.0,"team":"top:2","method":"best"},"screening":{"question":"budget","budget":4.0,"keep":1,"per_area":1,"conversations":null,"unfilled_charge":null,"method":"within-budget","log":[["secret-5",60.0],["secret-6",null]]},"name":"Without Dee Secret","is_sample":false,"compare":true,"seats_guessed":false}','{"table":{"header":["ID","Name","Score","Probability","Area","Cost","Status","Effort","Outcomes","Notes of Prof Secret"],"rows":[["secret-1","Ada Secret","9","0.5","Secret topology","100","accepted","1","80: 0.5; 120: 0.5","secret spouse"],["secret-2","=Bo Secret","8","0.25","Secret topology","95","declined","2","90: 1",null],["secret-3","\u00c7elik Secret \u674e","7","0.75","Secret algebra","90","pending","1","70: 0.25; 110: 0.75","''); DROP TABLE secret"],["secret-4","Dee Secret","6","0.5","Secret algebra","80",null,"3","75: 1",null],["secret-5","Eli Secret","5","0.9","Secret logic","70",null,"1","60: 1",null],["secret-6","Fay Secret","4","0.6","Secret logic","60",null,"2","50: 1",null]],"row_numbers":[2,3,4,5,6,7],"column_numbers":[0,1,2,3,4,5,6,7,8,9],"parts":[],"row_parts":[]},"columns":{"area":[4],"cost":[5],"effort":[7],"outcomes":[8],"name":[1],"id":[0],"probability":[3],"score":[2],"status":[6]},"source":"Secret search.csv","rules":{"chance_words":{},"status_words":{},"default_chance":null,"rank_scores":[10.0,5.0],"decimal":null,"area_chances":{},"answers":{}},"file_notices":[],"memory":{"questions":[],"chosen":[],"sheets":[],"encoding":"","assumed":{},"typed_over":{},"departed":[]},"format":2}');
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
CREATE INDEX ix_recruit_kept_owner ON recruit_kept (owner);
CREATE INDEX ix_recruit_kept_expires_at ON recruit_kept (expires_at);
CREATE INDEX ix_recruit_links_owner ON recruit_links (owner);
CREATE INDEX ix_recruit_links_expires_at ON recruit_links (expires_at);
CREATE INDEX ix_recruit_scenarios_expires_at ON recruit_scenarios (expires_at);
CREATE INDEX ix_recruit_scenarios_owner ON recruit_scenarios (owner);
COMMIT;
