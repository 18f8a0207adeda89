# The replication's own steps.


rule theorem:
    """Run the paper's theorem as printed and as repaired, and check every run against its bound."""
    input:
        pipeline.summaries(),
        pipeline.stamp("theorem"),
    output:
        **LAYOUT.theorem().paths(),
    log:
        LOGS / "theorem.log",
    resources:
        mem_mb=1000,
        runtime=10,
    shell:
        command("theorem")


rule verdicts:
    """Judge each claim under our assumptions and their alternatives."""
    input:
        pipeline.summaries(),
        rules.theorem.output,
        pipeline.stamp("paper"),
        pipeline.stamp("drawing"),
    output:
        json=LAYOUT.verdicts()["json"],
        png=report(
            str(LAYOUT.verdicts()["png"]),
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "claims"},
        ),
        pdf=LAYOUT.verdicts()["pdf"],
        checksums=LAYOUT.verdicts().checksums,
    log:
        LOGS / "verdicts.log",
    params:
        caption="Each number that the paper reports, beside ours.",
    shell:
        command("verdicts")


rule difficulty:
    """Plot the gains in convergence cost against the instances' optimal cost."""
    input:
        rules.verdicts.output,
    output:
        png=report(
            str(LAYOUT.difficulty()["png"]),
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "difficulty"},
        ),
        pdf=LAYOUT.difficulty()["pdf"],
        checksums=LAYOUT.difficulty().checksums,
    log:
        LOGS / "difficulty.log",
    params:
        caption="The gains in convergence cost, against the instances' optimal cost.",
    shell:
        command("difficulty")


rule typeset:
    input:
        pipeline.drawings(),
        rules.verdicts.output,
        rules.difficulty.output,
    output:
        **LAYOUT.report().paths(),
    log:
        LOGS / "typeset.log",
    shell:
        command("report")


rule audit:
    """Check every file against its checksum, and every quoted result against the data."""
    input:
        rules.typeset.output,
        rules.proof.output,
        pipeline.stamp("pages"),
    output:
        touch(LAYOUT.work / "audited"),
    log:
        LOGS / "audit.log",
    shell:
        command("audit")
