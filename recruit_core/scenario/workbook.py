"""The working copy, the dean's report and an adviser's sheet, under their public name. They live in `reports`."""

from recruit_core.reports.adviser_sheet import export_adviser_sheet
from recruit_core.reports.dean import export_report
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.reports.save_file.updating import Update, update_scenario
from recruit_core.reports.working_copy import export_workbook

__all__ = ["Update", "export_adviser_sheet", "export_report", "export_workbook", "open_scenario", "update_scenario"]
