"""The working copy, which is the save file, and the report for the dean."""

from recruit_core.scenario.workbook.exporting import export_workbook
from recruit_core.scenario.workbook.opening import open_scenario
from recruit_core.scenario.workbook.report import export_report
from recruit_core.scenario.workbook.updating import Update, update_scenario

__all__ = ["Update", "export_report", "export_workbook", "open_scenario", "update_scenario"]
