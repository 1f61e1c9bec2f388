# Tests every change, and publishes dist/ from main. In the repository's settings, set the source of
# Pages to "GitHub Actions".
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      # The linters' verdicts depend on their versions, which are this release's.
      image: node:20-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
      # The libraries' sources, the wikis, and what the linters have passed.
      - uses: actions/cache@v4
        with:
          path: .cache
          key: cache-${{ github.sha }}
          restore-keys: cache-
      - run: bash .ci/run
        env:
          # The runner's own home belongs to another user, and browsers refuse that as root.
          HOME: /root
      - if: github.ref == 'refs/heads/main'
        uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  # Most contributors have an emsdk, which is much newer than Debian's Emscripten.
  emsdk:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      EMSDK_VERSION: 4.0.9
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: |
          git clone --depth 1 --branch "$EMSDK_VERSION" https://github.com/emscripten-core/emsdk ~/emsdk
          ~/emsdk/emsdk install "$EMSDK_VERSION"
          ~/emsdk/emsdk activate "$EMSDK_VERSION"
          echo ~/emsdk/upstream/emscripten >> "$GITHUB_PATH"
      - run: npm run build
      - run: npm test -- cli

  publish:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
