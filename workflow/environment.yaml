# Every step runs in the Python that runs Snakemake (see requirements.lock). Beyond that, the
# rules need only these shell tools, which `--software-deployment-method conda` would supply.
channels: [conda-forge]
dependencies: [bash, coreutils]
