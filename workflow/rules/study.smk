# Any study: searches, summaries, tables and figures.


rule search:
    """Run one agent at one lookahead on a batch of problems."""
    input:
        # A run's name holds a checksum of its problems, so a new fold reruns no old search.
        problems=lambda wildcards: ancient(pipeline.job(wildcards).source),
    output:
        runs=LAYOUT.work / "runs/{job}.csv",
    log:
        LOGS / "search/{job}.log",
    # The deepest lookaheads take longest, so they start first.
    priority: lambda wildcards: pipeline.job(wildcards).settings.lookahead
    resources:
        mem_mb=lambda wildcards: pipeline.job(wildcards).memory,
        runtime=60,
    params:
        job=lambda wildcards: pipeline.job(wildcards).model_dump_json(),
    shell:
        command("search", "{params.job:q} {output.runs:q}")


rule summarise:
    """Turn an experiment's runs into indices by problem, means by fold and paired comparisons."""
    input:
        lambda wildcards: pipeline.runs[wildcards.name],
        LAYOUT.settings,
        pipeline.stamp("summaries"),
    output:
        **LAYOUT.summaries("{name}").paths(),
    log:
        LOGS / "summarise/{name}.log",
    resources:
        mem_mb=pipeline.memory_of_problems,
        runtime=10,
    shell:
        command("summarise", "{wildcards.name:q}")


rule tables:
    input:
        pipeline.stamp("drawing"),
        **LAYOUT.summaries("{name}").paths(),
    output:
        **LAYOUT.tables("{name}").paths(),
    log:
        LOGS / "tables/{name}.log",
    shell:
        command("tables", "{wildcards.name:q}")


rule figure:
    input:
        pipeline.summaries_in_figure,
        LAYOUT.settings,
        pipeline.stamp("drawing"),
    output:
        png=report(
            str(LAYOUT.figure("{name}")["png"]),
            caption="../report/figure.rst",
            category="Figures",
            labels={"figure": "{name}"},
        ),
        pdf=LAYOUT.figure("{name}")["pdf"],
        checksums=LAYOUT.figure("{name}").checksums,
    log:
        LOGS / "figure/{name}.log",
    params:
        caption=lambda wildcards: pipeline.figures[wildcards.name].caption,
    shell:
        command("figure", "{wildcards.name:q}")
