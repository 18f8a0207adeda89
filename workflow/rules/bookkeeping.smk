# No part of the method: these let the other rules notice new settings and new code.


wildcard_constraints:
    name="[^/.]+",


rule settings:
    input:
        pipeline.stamp("settings"),
    output:
        **LAYOUT.recorded_settings().paths(),
    log:
        LOGS / "settings.log",
    params:
        study=lambda _: pipeline.study.model_dump_json(),
    shell:
        command("settings", "{params.study:q}")


rule stamp:
    """A file named after a stage's code. Only the newest is kept, so undoing an edit shows too."""
    output:
        LAYOUT.work / "stamps/{stage}/{checksum}",
    log:
        LOGS / "stamp/{stage}/{checksum}.log",
    shell:
        'rm -f "$(dirname {output:q})"/* && touch {output:q} 2>{log:q}'
