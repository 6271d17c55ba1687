"""Works out the figures that QuestionPageTests expects, from the same recipe and with none of the station's code."""
import numpy as np
from scipy import stats

unit = np.arange(1200)
new = unit >= 600


def scatter(prime):
    return stats.norm.ppf((unit + 1) * np.sqrt(prime) % 1)


loss = np.round(np.where(new, 0.34, 0.30) + 0.03 * scatter(2), 3)
isolation = np.round(63 + np.where(new, 2.2, 1.2) * scatter(3), 2)
return_loss = np.round(20 + scatter(5), 2)
dented = unit % 25 == 0
passed = (loss <= 0.5) & (isolation >= 60) & (return_loss >= 14) & ~dented


def fisher(old_count, new_count):
    table = [[new_count, 600 - new_count], [old_count, 600 - old_count]]
    return 2 * min(stats.fisher_exact(table, side)[1] for side in ("less", "greater"))


for name, bad in ("any", ~passed), ("isolation", isolation < 60), ("dent", dented & (isolation >= 60)):
    old_count, new_count = bad[~new].sum(), bad[new].sum()
    print(f"failing {name}: {old_count / 600:.2%} {new_count / 600:.2%}, p {fisher(old_count, new_count):.1e}")

for name, values in ("loss", loss), ("isolation", isolation), ("return loss", return_loss):
    a, b = values[~new], values[new]
    print(f"{name}: {a.mean():.4f} ± {a.std(ddof=1):.4f}, {b.mean():.4f} ± {b.std(ddof=1):.4f},",
          f"level p {stats.mannwhitneyu(a, b)[1]:.1e}, spread p {stats.levene(a, b)[1]:.1e}")

after = (loss <= 0.4) & (isolation >= 59) & (return_loss >= 14) & ~dented
still = (isolation < 60) & (isolation >= 59) & ~after
print(f"moved: {passed[new].mean():.2%} to {after[new].mean():.2%}; would fail {(passed & ~after)[new].sum()},",
      f"would pass {(after & ~passed)[new].sum()}, still fail {still[new].sum()}; passes {after[new].sum()}")
