"""Judging forecasts against P&L. VaR is a positive loss; an exception is `-pnl > var`."""
