"""Benches, gateways and readings."""
