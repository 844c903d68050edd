name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/garchlab
            target
          key: site-${{ hashFiles('Cargo.lock', 'scripts/setup') }}
          restore-keys: site-
      - run: scripts/package
      - uses: actions/upload-artifact@v4
        with:
          name: garch-lab
          path: garch-lab.zip
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - id: deploy
        uses: actions/deploy-pages@v4
