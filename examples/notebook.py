"""From a data frame to a picture and back. Each `# %%` starts a cell in Jupytext or VS Code."""

# %% The lanes and the sites are data frames.
import pandas as pd

import exactflow as xf

lanes = pd.DataFrame(
    {
        "from": ["Łódź", "Łódź", "Brno", "Brno", "depot", "depot"],
        "to": ["Berlin", "depot", "depot", "Wien", "Berlin", "Wien"],
        "capacity": [20, 30, 25, 10, 30, 30],
        "cost": [4.1, 2.2, 1.3, 1.9, 2.6, 1.4],
    }
)
sites = pd.DataFrame(
    {
        "site": ["Łódź", "Brno", "Berlin", "Wien"],
        "supply": [35, 20, 0, 0],
        "demand": [0, 0, 30, 25],
    }
)

# %% Solve. In a notebook, a result at the end of a cell draws itself.
plan = xf.solve(xf.from_pandas(lanes, cost="cost", supplies=sites))
print(f"the least cost is {plan.objective}, {plan.verdict.status}")

# %% Save that picture as a page, and the plan as a workbook.
xf.write(plan, "plan.html")
xf.write(plan, "plan.xlsx")

# %% Back in pandas, the rows are in the order of the lanes.
lanes["flow"] = xf.to_pandas(plan)["flow"]
print(lanes[lanes["flow"] == lanes["capacity"]])

# %% Widen the lanes that are full, and solve again.
wider = lanes.assign(capacity=lanes["capacity"] + 5 * (lanes["flow"] == lanes["capacity"]))
better = xf.solve(xf.from_pandas(wider, cost="cost", supplies=sites, ignore="flow"))
print(f"with 5 more on each full lane, it is {better.objective}")
