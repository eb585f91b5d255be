"""Heat exchangers, in every arrangement."""

from heatexam.authoring import Section, exchangers

EXCHANGERS = Section(
    "Heat exchangers",
    r"""
    Across a thin wall with fouling, $1/U = 1/h_i + R_{f,i} + R_{f,o} + 1/h_o$. On the outer area of a thick tube,
    $$\frac{1}{U} = \frac{D_o}{D_i}\left(\frac{1}{h_i} + R_{f,i}\right) + \frac{D_o\ln(D_o/D_i)}{2k} + R_{f,o}
    + \frac{1}{h_o}$$

    With the streams $\Delta T_1$ apart at one end and $\Delta T_2$ at the other,
    $$q = UAF\,\Delta T_\mathrm{lm}, \qquad {{ log_mean }}$$
    In parallel flow, in counterflow and with a change of phase, $F = 1$. Otherwise pair the ends as in counterflow, and
    let $P = (T_{c,o} - T_{c,i})/(T_{h,i} - T_{c,i})$ and $R = (T_{h,i} - T_{h,o})/(T_{c,o} - T_{c,i})$. Then
    $${{ shell_factor }} \quad\text{(one shell pass)}$$
    In any arrangement, $F$ is the NTU that counterflow would need, divided by the NTU that the arrangement needs.

    With the capacity rates $C = \dot m c$, let $C_r = C_\mathrm{min}/C_\mathrm{max}$ and
    $\mathrm{NTU} = UA/C_\mathrm{min}$. Then $q = \varepsilon C_\mathrm{min}(T_{h,i} - T_{c,i})$, with the effectiveness
    $${{ parallel }}, \quad {{ parallel_units }} \quad\text{(parallel flow)}$$
    $${{ counterflow }}, \quad {{ counterflow_units }} \quad\text{(counterflow)}$$
    $${{ balanced }}, \quad {{ balanced_units }} \quad\text{(counterflow with } C_r = 1\text{)}$$
    $${{ one_shell }} \quad\text{(one shell pass)}$$
    $${{ one_shell_units }} \quad\text{(one shell pass)}$$
    $${{ unmixed }} \quad\text{(cross-flow, both unmixed)}$$
    $${{ larger_mixed }} \quad\text{(cross-flow, only } C_\mathrm{max} \text{ mixed)}$$
    $${{ larger_mixed_units }} \quad\text{(cross-flow, only } C_\mathrm{max} \text{ mixed)}$$
    $${{ smaller_mixed }} \quad\text{(cross-flow, only } C_\mathrm{min} \text{ mixed)}$$
    $${{ smaller_mixed_units }} \quad\text{(cross-flow, only } C_\mathrm{min} \text{ mixed)}$$
    $${{ phase_change }}, \quad {{ phase_change_units }} \quad\text{(any arrangement with } C_r = 0\text{)}$$

    Each of $n$ shell passes has $\mathrm{NTU}/n$ and the effectiveness $\varepsilon_1$. Together they have
    $${{ series }}, \qquad \text{or } {{ balanced_series.right }} \text{ if } C_r = 1$$
    With $1/n$ for $n$, this gives $\varepsilon_1$ from $\varepsilon$. With $R$ for $C_r$ as well, it gives the $P$ of
    one shell, and so $F$, from the $P$ of all.
    """,
    order=700,
    log_mean=exchangers.log_mean_difference,
    shell_factor=exchangers.one_shell_factor,
    parallel=exchangers.parallel_effectiveness,
    parallel_units=exchangers.parallel_units,
    counterflow=exchangers.counterflow_effectiveness,
    counterflow_units=exchangers.counterflow_units,
    balanced=exchangers.balanced_effectiveness,
    balanced_units=exchangers.balanced_units,
    one_shell=exchangers.one_shell_effectiveness,
    one_shell_units=exchangers.one_shell_units,
    unmixed=exchangers.unmixed_effectiveness,
    larger_mixed=exchangers.larger_mixed_effectiveness,
    larger_mixed_units=exchangers.larger_mixed_units,
    smaller_mixed=exchangers.smaller_mixed_effectiveness,
    smaller_mixed_units=exchangers.smaller_mixed_units,
    phase_change=exchangers.phase_change_effectiveness,
    phase_change_units=exchangers.phase_change_units,
    series=exchangers.shells_in_series,
    balanced_series=exchangers.balanced_shells,
)
