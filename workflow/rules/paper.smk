# The replication's own steps.


rule theorem:
    """Run the paper's theorem as printed and as repaired, and check every run against its bound."""
    input:
        pipeline.summaries(),
        pipeline.stamp("theorem"),
    output:
        LAYOUT.theorem(),
    log:
        LOGS / "theorem.log",
    resources:
        mem_mb=1000,
        runtime=10,
    shell:
        step("theorem")


rule verdicts:
    """Judge each claim under our assumptions and their alternatives."""
    input:
        pipeline.summaries(),
        rules.theorem.output,
        pipeline.stamp("paper"),
        pipeline.stamp("drawing"),
    output:
        LAYOUT.verdicts()[0],
        report(
            str(LAYOUT.verdicts()[1]),
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "claims"},
        ),
        LAYOUT.verdicts()[2:],
    log:
        LOGS / "verdicts.log",
    params:
        caption="Each number that the paper reports, beside ours.",
    shell:
        step("verdicts")


rule typeset:
    input:
        pipeline.drawings(),
        rules.verdicts.output,
    output:
        LAYOUT.report(),
    log:
        LOGS / "typeset.log",
    shell:
        step("report")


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
        step("audit")
