"""Forecasts of VaR and ES. P&L is negative for a loss; VaR and ES are positive losses."""
