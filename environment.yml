name: monge-viz
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - beautifulsoup4>=4.13
  - ipywidgets>=7.7
  - jupyterlab>=4.2
  - latex2mathml>=3.77
  - markdown-it-py>=3.0
  - matplotlib-base>=3.8
  - nbclient>=0.10
  - networkx>=3.2
  - numpy>=1.26
  - openpyxl>=3.1
  # For the tests.
  - hypothesis>=6.100
  - pandas>=2.1
  - pytest>=8
  - scipy>=1.11
  - pip
  - pip:
      - -e .[test]
