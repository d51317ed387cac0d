"""The bench-side program. It needs only pyserial and, packed as `gateway.pyz`, runs on Python 3.8."""
