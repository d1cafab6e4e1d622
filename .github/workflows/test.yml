name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  lavapipe:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile default && rustup default stable
      - run: .ci/run

  native:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: Metal, os: macos-latest, backend: metal, adapter: "" }
          - { name: DX12 on WARP, os: windows-latest, backend: dx12, adapter: Microsoft Basic Render Driver }
    runs-on: ${{ matrix.os }}
    env:
      WGPU_BACKEND: ${{ matrix.backend }}
      WGPU_ADAPTER_NAME: ${{ matrix.adapter }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal && rustup default stable
        shell: bash
      - run: scripts/test
        shell: bash
