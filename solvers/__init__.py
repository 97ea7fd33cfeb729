"""The economics: scenarios in, results out. No Dash, no Plotly and no cache."""

VERSION = "0.2.0"
