"""Positions, instruments and full revaluation."""
