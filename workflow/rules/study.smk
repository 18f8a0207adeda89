# Any study: searches, summaries, tables and figures.


wildcard_constraints:
    experiment="[^/.]+",
    name="[^/.]+",


rule stamp:
    output:
        WORK / "stamps/{stage}/{checksum}",
    log:
        WORK / "logs/stamp/{stage}/{checksum}.log",
    localrule: True
    conda:
        "../environment.yaml"
    shell:
        # Only the newest stamp may exist, so that undoing an edit is noticed too.
        'rm -f "$(dirname {output:q})"/* && touch {output:q} 2>{log:q}'


rule settings:
    input:
        pipeline.stamp("settings"),
    output:
        LAYOUT.recorded_settings(),
    log:
        WORK / "logs/settings.log",
    localrule: True
    conda:
        "../environment.yaml"
    params:
        command=python(STEPS, "settings", LAYOUT.root),
        study=lambda _: pipeline.study.model_dump_json(),
    shell:
        "{params.command:q} {params.study:q} 2>&1 | tee {log:q}"


rule search:
    output:
        WORK / "runs/{job}.csv",
    log:
        WORK / "logs/search/{job}.log",
    benchmark:
        WORK / "benchmarks/search/{job}.tsv"
    # The deepest lookaheads take longest, so they start first.
    priority: lambda wildcards: pipeline.job(wildcards).lookahead
    conda:
        "../environment.yaml"
    resources:
        mem_mb=lambda wildcards: 500 + pipeline.job(wildcards).max_stored // 8000,
        runtime=60,
    params:
        command=python(STEPS, "search"),
        job=lambda wildcards: pipeline.job(wildcards).model_dump_json(),
    shell:
        "{params.command:q} {params.job:q} {output:q} 2>&1 | tee {log:q}"


rule summarise:
    input:
        lambda wildcards: pipeline.runs[wildcards.experiment],
        LAYOUT.settings,
        pipeline.stamp("summaries"),
    output:
        LAYOUT.summaries("{experiment}"),
    log:
        WORK / "logs/summarise/{experiment}.log",
    benchmark:
        WORK / "benchmarks/summarise/{experiment}.tsv"
    conda:
        "../environment.yaml"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        command=python(STEPS, "summarise", LAYOUT.root),
    shell:
        "{params.command:q} {wildcards.experiment:q} 2>&1 | tee {log:q}"


rule tables:
    input:
        LAYOUT.summaries("{experiment}"),
        pipeline.stamp("drawing"),
    output:
        LAYOUT.tables("{experiment}"),
    log:
        WORK / "logs/tables/{experiment}.log",
    localrule: True
    conda:
        "../environment.yaml"
    params:
        command=python(STEPS, "tables", LAYOUT.root),
    shell:
        "{params.command:q} {wildcards.experiment:q} 2>&1 | tee {log:q}"


rule figure:
    input:
        lambda wildcards: pipeline.figure_inputs(wildcards.name),
        LAYOUT.settings,
        pipeline.stamp("drawing"),
    output:
        report(
            str(LAYOUT.figure("{name}")[0]),
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "{name}"},
        ),
        LAYOUT.figure("{name}")[1:],
    log:
        WORK / "logs/figure/{name}.log",
    localrule: True
    conda:
        "../environment.yaml"
    params:
        command=python(STEPS, "figure", LAYOUT.root),
        caption=lambda wildcards: pipeline.figures[wildcards.name].caption,
    shell:
        "{params.command:q} {wildcards.name:q} 2>&1 | tee {log:q}"
