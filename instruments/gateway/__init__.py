"""The bench-side program. It needs only the standard library and pyserial."""
