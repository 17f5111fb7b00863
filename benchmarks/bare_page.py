"""The peer of `benchmarks.redraw`: two sliders, one chart and one table of 300 rows, and nothing to solve."""

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

st.set_page_config(layout="wide")
seats = st.slider("Seats to fill", 0, 150, 30)
penalty = st.slider("Penalty per extra person", 0.0, 80.0, 20.0, 0.1)
counts = np.arange(seats - 15, seats + 15)
bars = pd.DataFrame({"count": counts, "chance": np.exp(-((counts - seats) ** 2) / penalty)})
st.altair_chart(alt.Chart(bars).mark_bar().encode(x=alt.X("count:O"), y=alt.Y("chance:Q")), width="stretch")
scores = np.random.default_rng(seats).random(300)
st.dataframe(pd.DataFrame({"Name": [f"Person {k}" for k in range(300)], "Score": scores, "Worth": scores * penalty}))
