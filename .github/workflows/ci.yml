name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    name: Python ${{ matrix.python }}
    runs-on: ubuntu-latest
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13", "3.14"]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: bash .ci/run
      - name: Keep the figures and the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: figures-and-report-python-${{ matrix.python }}
          path: |
            figures/*.pdf
            figures/*.png
            results/*.csv
            results/report.html
