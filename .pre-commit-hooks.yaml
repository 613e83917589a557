- id: korro
  name: korro
  description: Updates the docs whose samples the commit changes.
  entry: korro --staged
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit]
  minimum_pre_commit_version: 3.2.0

- id: korro-check
  name: korro check
  description: Stops a commit that leaves a doc stale, and writes nothing.
  entry: korro check --staged
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit]
  minimum_pre_commit_version: 3.2.0
