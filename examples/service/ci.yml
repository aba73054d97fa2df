# For GitHub Actions: copy this to .github/workflows/explore.yml.
name: explore
on: [push, pull_request]

jobs:
  explore:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # The project has goferry among the devDependencies of its package.json.
      - run: npm ci
      # Each run tries other schedules. A finding prints the command that replays it on any machine.
      - run: >
          npx goferry test -explore -time 60s -seed ${{ github.run_number }} -shard ${{ matrix.shard }}/3
          -baseline explore-baseline.json ./...
