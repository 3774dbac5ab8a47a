"""Alarms: each published exception stands until its cause is gone or someone acknowledges it."""
