# The replication's own steps: the proof, the theorem, the verdicts, the report and the audit.


rule proof:
    input:
        pipeline.stamp("proof"),
    output:
        LAYOUT.proof(),
    log:
        WORK / "logs/proof.log",
    benchmark:
        WORK / "benchmarks/proof.tsv"
    conda:
        "../environment.yaml"
    resources:
        mem_mb=600,
        runtime=10,
    params:
        command=python(STEPS, "proof", LAYOUT.root),
    shell:
        "{params.command:q} 2>&1 | tee {log:q}"


rule theorem:
    input:
        pipeline.summaries(),
        pipeline.stamp("theorem"),
    output:
        LAYOUT.theorem(),
    log:
        WORK / "logs/theorem.log",
    benchmark:
        WORK / "benchmarks/theorem.tsv"
    conda:
        "../environment.yaml"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        command=python(STEPS, "theorem", LAYOUT.root),
    shell:
        "{params.command:q} 2>&1 | tee {log:q}"


rule verdicts:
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
        WORK / "logs/verdicts.log",
    localrule: True
    conda:
        "../environment.yaml"
    params:
        command=python(STEPS, "verdicts", LAYOUT.root),
        caption="Each number that the paper reports, against the range of 95% of our resamples.",
    shell:
        "{params.command:q} 2>&1 | tee {log:q}"


rule typeset:
    input:
        pipeline.drawings(),
        rules.verdicts.output,
    output:
        LAYOUT.report(),
    log:
        WORK / "logs/typeset.log",
    localrule: True
    conda:
        "../environment.yaml"
    params:
        command=python(STEPS, "report", LAYOUT.root),
    shell:
        "{params.command:q} 2>&1 | tee {log:q}"


rule audit:
    input:
        rules.typeset.output,
        rules.proof.output,
        pipeline.stamp("pages"),
    output:
        touch(WORK / "audited"),
    log:
        WORK / "logs/audit.log",
    localrule: True
    conda:
        "../environment.yaml"
    params:
        command=python("lrts", "audit", "--dir", LAYOUT.root),
    shell:
        "{params.command:q} 2>&1 | tee {log:q}"
