"""What is measured on a valued book beside VaR: sensitivities, stress tests and P&L explain."""
