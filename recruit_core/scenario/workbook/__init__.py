"""The exported workbook, which is both the report for a dean and the save file."""

from recruit_core.scenario.workbook.exporting import export_workbook
from recruit_core.scenario.workbook.opening import open_scenario

__all__ = ["export_workbook", "open_scenario"]
