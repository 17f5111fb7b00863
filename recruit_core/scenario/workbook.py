"""The working copy and the report for the dean, under their public name. They live in `recruit_core.reports`."""

from recruit_core.reports.dean import export_report
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.reports.save_file.updating import Update, update_scenario
from recruit_core.reports.working_copy import export_workbook

__all__ = ["Update", "export_report", "export_workbook", "open_scenario", "update_scenario"]
