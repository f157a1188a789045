"""Series, curves and risk factors: the market on any day, as pricers read it."""
