"""The errors that users are meant to read. Each message says what is wrong and what would mend it."""


class RecruitError(ValueError):
    """Base of every error that Recruit Planner raises on purpose."""


class InvalidInput(RecruitError):
    """A number, setting or constraint that makes no sense."""


class NotApplicable(RecruitError):
    """A method was asked to solve a problem that it does not cover."""
