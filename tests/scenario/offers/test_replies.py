from recruit_core import Reply
from recruit_core.scenario.offers.replies import with_list
from recruit_core.scenario.offers.season.moving import in_round, mark_sent, offer_rounds
from recruit_core.scenario.workbook import export_workbook, open_scenario
from tests.scenario.rosters import small_scenario


def replies(scenario):
    return [person.reply for person in scenario.roster.candidates[:2]]


def test_a_refusal_that_is_taken_back_is_pending_only_if_there_was_an_offer_even_after_saving():
    declined = with_list(mark_sent(small_scenario(), ["Ada"]), Reply.DECLINED, ["Ada", "Ben"])
    reopened = open_scenario(export_workbook(declined))
    assert replies(with_list(reopened, Reply.DECLINED, [])) == [Reply.PENDING, Reply.OPEN]


def test_an_offer_that_is_taken_back_is_forgotten():
    unsent = with_list(mark_sent(small_scenario(rounds=2), ["Ada", "Ben"]), Reply.PENDING, ["Ben"])
    assert replies(with_list(with_list(unsent, Reply.DECLINED, ["Ada"]), Reply.DECLINED, [])) == [
        Reply.OPEN,
        Reply.PENDING,
    ]


def test_an_offer_keeps_its_round_through_an_answer_that_is_taken_back():
    later = in_round(mark_sent(small_scenario(rounds=3), ["Ada"]), 2)
    for reply in (Reply.ACCEPTED, Reply.DECLINED):
        assert offer_rounds(with_list(with_list(later, reply, ["Ada"]), reply, [])) == {0: 1}
