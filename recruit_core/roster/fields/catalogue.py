"""The table of fields. The reader, the template, the Roster page and the manual's table all follow from it."""

from functools import partial

from recruit_core.roster.cells import text_of
from recruit_core.roster.fields import advisers, details, people, tie_breaks, timeline
from recruit_core.roster.fields.amounts import amounts
from recruit_core.roster.fields.chance_headers import LOSING
from recruit_core.roster.fields.chances import chances
from recruit_core.roster.fields.dates import date_text
from recruit_core.roster.fields.direction import GRADE
from recruit_core.roster.fields.field import Check, Field
from recruit_core.roster.fields.outcomes import outcomes
from recruit_core.roster.fields.people import areas
from recruit_core.roster.fields.scores import scores
from recruit_core.roster.fields.statuses import RECORDED, replies

WHO = "(applicant|candidate|finalist|student|person|application|app|employee)s?"
ACCEPT = "(accept|accepts|accepting|acceptance|yes|enrol\\w*|matriculat\\w*|join\\w*|com(e|es|ing))"
JUDGE = (
    "(reviewer|review|rev|r|reader|rater|judge|eval|evaluator|referee|interviewer|assessor|"
    "panell?ist|(committee )?member)s?"
)
_CHANCE = "(probability|prob|proba|chances?|likelihood|likeliness|yield|p|pr)"
_SCORE = "(score|rating|value|grade|mark|points|merit|quality|eval|evaluation|assessment)s?"
_OVERALL = "(overall|final|committee|average|avg|mean|total|consensus|composite|combined|weighted|candidate)"
_BODY = f"({_OVERALL}|faculty|panel|department|dept|adcom|review|reviewer|reader|of|all)"
_ESTIMATE = "( (estimate|case|outcome|value|cost|package))?"
_STATUS = "(status|response|reply|decision|stage|state|answer|outcome|result|disposition|bin|step)"
_NOT_A_REVIEW = (
    r"(?!.*\b(count|number|total|average|avg|mean|id|name|date|year|round|sd|std|rank|confidence)\b)"
    rf"(?!{_SCORE} \d\d+$)"
)
_POINT = "Without Outcomes: Low, Likely and High are three outcomes, with chances of 30%, 40% and 30%."
_REPLY = "((offer|candidate|applicant) )?(reply|response|answer|rsvp)"


def _percent(chance: float | None) -> str | None:
    return None if chance is None else f"{100 * chance:.4g}%"


def _date(key: str, help: str, also: tuple[str, ...], pattern: str) -> Field:
    return Field(
        key,
        key.capitalize(),
        help,
        also,
        (pattern,),
        attribute=key.replace(" ", "_"),
        read=partial(timeline.dates, field=key),
        written=date_text,
    )


_TABLE = (
    Field(
        "id",
        "ID",
        "Needed only if two people share a name. It is text, so 007 stays 007.",
        ("Applicant ID", "Student number", "Slate ID"),
        (
            f"({WHO} )?(id|identifier)( (number|no))?",
            f"{WHO} (number|no|num|code|ref)|ref(erence)?( (no|number))?|uid",
            rf"(?!({JUDGE}|response|submission|row|form|session|user) )(\w+ ){{1,2}}(id|guid)|emplid|netid|guid",
        ),
        attribute="id",
        read=people.ids,
        step=1,
        template="@",
    ),
    Field(
        "name",
        "Name",
        "The candidate's name.",
        ("Candidate", "Applicant name"),
        (
            f"({WHO} )?(s )?(full )?names?|name of (the )?{WHO}",
            "(applicant|candidate|student|person)s?|nom|nombre|who",
            f"(which|select|choose|who is) (the |a )?{WHO}( .*)?|{WHO} (being )?(reviewed|evaluated|rated|interviewed)",
        ),
        attribute="name",
        read=people.names,
        step=2,
        template="General",
    ),
    Field(
        "first name",
        "First name",
        "With Last name, in place of Name.",
        ("Given name",),
        (f"({WHO} )?((first|given) names?|forenames?|first|fname)",),
    ),
    Field(
        "last name",
        "Last name",
        "With First name, in place of Name.",
        ("Surname",),
        (f"({WHO} )?((last|family) name|surname|last|lname)",),
    ),
    Field(
        "score",
        "Score",
        "Higher is better, on any scale. An empty seat is worth 0.",
        ("Rating", "Overall", "Faculty rating"),
        (
            f"score|{_OVERALL} (score|rating)",
            f"({_BODY} ){{0,3}}{_SCORE}( {_OVERALL})?|{_SCORE} (out of )?\\d+( (to )?\\d+)?",
            f"overall|ove mer|average|avg|mean|total|x|({_BODY} ){{1,2}}(average|avg|mean)|(average|mean) of \\w+|"
            f"holistic review|consensus|rubric|({_BODY} ){{1,2}}total|sum|{GRADE}",
            "(\\w+ )+(score|rating|grade)|(score|rating)( \\w+)+|overall( \\w+)+|(how .*|please )?rate th\\w+ .*|"
            "revised|adjusted",
        ),
        claim=2,
        attribute="value",
        read=scores,
        step=4,
        figures=True,
        template="General",
        check=Check("decimal", "-1000000000", "1000000000", "Type a number."),
    ),
    Field(
        "reviewers",
        "Reviewer 1",
        "Without a Score, the mean of all such columns. Blanks, n/a and recused are ignored.",
        ("Reader 2", "R3", "Score 1"),
        (f"{_NOT_A_REVIEW}({JUDGE} (\\w+ ){{0,2}}\\w+|{_SCORE} (\\d+|[a-f]|{JUDGE} \\w+)|{JUDGE})",),
        claim=1,
        figures=True,
        several=True,
    ),
    Field(
        "rank",
        "Rank",
        "Without any score, the first rank scores 10 and the last 5, evenly between. Both ends can be changed.",
        ("Ranking", "Priority"),
        (
            f"({_OVERALL} )?(rank|ranking|ranked|rank order)",
            f"priority|position|place|({_OVERALL} |offer |merit )?(order|tier)|sum of ranks",
        ),
        figures=True,
    ),
    Field(
        people.REVIEWER,
        "Reviewed by",
        "Who wrote the review, in a file with a row for each.",
        ("Reviewer name", "Submitted by"),
        (
            f"(review|scor|rat|submitt|evaluat|complet|assess)ed by|read by|your (full )?name|"
            f"{JUDGE} (s )?(name|id|email)",
            f"(assigned )?{JUDGE}( number)?|faculty( member| name)?|professor",
        ),
        claim=3,
    ),
    Field(
        "probability",
        "Probability",
        "The chance that they accept an offer, such as 40%.",
        ("Chance", "Likelihood", "Yield", "P(accept)"),
        (
            f"probability|((estimated|est|expected|predicted) )?({_CHANCE}|odds)( \\w+){{0,3}} {ACCEPT}( \\w+){{0,2}}|"
            f"{ACCEPT} ({_CHANCE}|rate)",
            f"((estimated|est|expected|predicted) )?{_CHANCE}( (estimate|rate|probability|likelihood|level))?",
            f"(likely to|will( \\w+)?) {ACCEPT}|accept|acceptance|(?!.*\\bof\\b)(\\w+ )+(probability|likelihood|yield)",
            f"((estimated|est|expected|predicted) )?({_CHANCE}|odds|risk|likely)( \\w+){{0,4}} {LOSING}( \\w+){{0,4}}|"
            f"(offer )?{LOSING} ({_CHANCE}|odds|risk|rate)|unlikely to {ACCEPT}|"
            f"how likely .* ({ACCEPT}|{LOSING})( .*)?",
        ),
        attribute="probability",
        read=chances,
        shown=_percent,
        figures=True,
        template="0%",
        check=Check("decimal", "0", "1", "Type a chance from 0% to 100%."),
    ),
    Field(
        "area",
        "Area",
        "For seats and chances by area, and for the Budget and Screening pages.",
        ("Field", "Group"),
        (
            "(research )?area",
            "(research |sub ?)?(field|group|speciali?ty|discipline|topic|track|cluster)|department",
            "area of (interest|study|research)|(primary|first) (research )?area|concentration|speciali[sz]ation",
        ),
        attribute="area",
        read=areas,
        step=5,
        template="General",
    ),
    Field(
        "cost",
        "Cost",
        "What an offer reserves, for the Budget page: 120000, $120,000, 120k or 120.000 €, in one currency.",
        ("Package", "Stipend", "Salary"),
        (
            "costs?",
            "((total|offer|annual) )?(cost|price|(start ?up )?package|start ?up( cost)?|stipend|salary|funding)",
        ),
        attribute="cost",
        read=partial(amounts, field="cost"),
        figures=True,
        template="General",
        check=Check("decimal", "0", "1000000000000", "Type a sum of 0 or more."),
    ),
    Field(
        "status",
        "Status",
        "Blank until an offer is out; then Pending, Accepted or Declined.",
        ("Reply", "Decision", "Stage", "Offer response"),
        (
            "(offer )?status|reply|marked as",
            f"(({WHO}|current|local|final|offer|admissions?|committee|latest|most recent|hiring) (s )?){{0,2}}{_STATUS}"
            "( (code|name))?|decision( most recent| released| confirmed)+( code| name)?|"
            "prog(ram)? action|sir|stand|statut|estado",
            f"(\\w+ ){{1,3}}{_STATUS}( (code|name))?|{_STATUS} (of|to|on|from|[0-9]+)( \\w+){{0,2}}|"
            "rsvp|intent to \\w+",
        ),
        claim=4,
        attribute="reply",
        read=replies,
        step=3,
        written=lambda reply: reply.word or None,
        shown=lambda reply: reply.word,
        several=True,
        template="General",
        check=Check("list", '"Pending,Accepted,Declined"', None, "Choose from the list, or leave it blank."),
    ),
    Field(
        RECORDED,
        "Recorded reply",
        "Open, Pending, Accepted or Declined. It overrules every status column.",
        (),
        (RECORDED,),
    ),
    _date(
        timeline.OFFER_DATE,
        "When the offer went out.",
        ("Date offered", "Offer sent on"),
        "date (of )?(the )?(offered|offer( letter)?( (sent|made|extended|issued))?)|"
        "(offered|offer( letter)?( (sent|made|extended|issued))?) (date|on)",
    ),
    _date(
        timeline.REPLY_BY,
        "When the answer is due.",
        ("Respond by", "Response deadline"),
        "(must )?(reply|respond|response|answer|decide|accept|rsvp) by( date)?|"
        f"({_REPLY}|offer|acceptance) (deadline|due)( date)?|"
        "deadline (to|for) (reply|respond|response|answer|accept)|offer (expires|expiry|expiration)( date| on)?",
    ),
    _date(
        timeline.AVAILABLE_UNTIL,
        "The last day on which they can be asked.",
        ("Competing deadline",),
        "available (until|till|through)|(competing|other|outside|external)( offer)?( s)? (deadline|expires)( date)?|"
        "ask by|last day to ask",
    ),
    _date(
        timeline.REPLY_DATE,
        "When they answered.",
        ("Responded on",),
        f"{_REPLY}( received)? date|date (of )?(reply|response|answer|replied|responded)|"
        "(replied|responded|answered) (on|date)",
    ),
    Field(
        details.DETAIL,
        "Reply detail",
        "Leaning yes, Leaning no, Deferred or Left the waitlist.",
        (),
        ("reply detail",),
        attribute="detail",
        read=details.details,
        written=lambda detail: detail and detail.value,
    ),
    Field(
        details.CHANCE_NOW,
        "Chance now",
        "The new chance of a pending offer.",
        (),
        ("chance now",),
        attribute="chance_now",
        read=details.chances_now,
        shown=_percent,
    ),
    Field(
        details.NOT_ARRIVING,
        "Chance of not arriving",
        "For someone who has accepted.",
        (),
        ("(chance of )?not arriving",),
        claim=-1,
        attribute="not_arriving",
        read=details.chances_of_not_arriving,
        shown=_percent,
    ),
    Field(
        tie_breaks.TIE_BREAK,
        "Tie-break rank",
        "Decides between equal scores. You can choose any column for it, also one that is in use.",
        (),
        ("tie break rank",),
        attribute="tie_break",
        read=tie_breaks.tie_breaks,
        written=lambda place: place and float(place),
    ),
    Field(
        tie_breaks.LINE_ORDER,
        "Order at the line",
        "Among scores that are tied or too close to call, the lowest number comes first.",
        (),
        ("order at the line",),
        attribute="line_order",
        read=tie_breaks.line_orders,
    ),
    Field(
        advisers.ADVISERS,
        "Advisers named",
        "Those to whom the seats belong, several to a cell or in several columns. It is read only if you choose it.",
        (),
        ("advisers named",),
        attribute="advisers",
        read=advisers.advisers,
        written=lambda names: "; ".join(names) or None,
        several=True,
    ),
    Field(
        advisers.OFFER_FOR,
        "Offer for",
        "The adviser for whom an offer is, or would be.",
        (),
        ("offer for",),
        attribute="offer_for",
        read=advisers.offers_for,
    ),
    Field(
        "effort",
        "Effort",
        "What sounding them out takes.",
        ("Hours",),
        ("effort", "(screening |probe )?(effort|hours|time)( hours)?"),
        attribute="effort",
        read=partial(amounts, field="effort"),
        figures=True,
    ),
    Field(
        "outcomes",
        "Outcomes",
        "Pairs of value and chance, such as 0: 0.9; 100: 0.1. The chances must add up to 1.",
        ("Distribution",),
        ("outcomes", "(possible )?outcomes|(outcome )?distribution", "outcome"),
        attribute="outcomes",
        read=outcomes,
        written=lambda pairs: "; ".join(f"{value!r}: {chance!r}" for value, chance in pairs or ()) or None,
        shown=lambda pairs: "; ".join(f"{text_of(value)}: {chance:.3g}" for value, chance in pairs or ()),
        figures=True,
    ),
    Field("low", "Low", _POINT, ("Min",), (f"(low|lowest|min|minimum|optimistic){_ESTIMATE}",), figures=True),
    Field("likely", "Likely", "See Low.", ("Mode",), (f"((most )?likely|mode|typical){_ESTIMATE}",), figures=True),
    Field("high", "High", "See Low.", ("Max",), (f"(high|highest|max|maximum|pessimistic){_ESTIMATE}",), figures=True),
)

FIELDS = {field.key: field for field in _TABLE}
FIGURES = tuple(field.key for field in _TABLE if field.figures)
BORROWING = (tie_breaks.TIE_BREAK, advisers.ADVISERS)
"""The fields for which any column can be chosen. It goes on holding its own field."""
VALUED = tuple(field for field in _TABLE if field.attribute)
"""The fields that give a `Candidate` an attribute. The others are further sources for one of these."""
