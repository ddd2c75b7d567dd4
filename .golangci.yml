version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        engine:
          files: ["**/engine/**"]
          deny:
            - { pkg: github.com/bulkplan/bulkplan/app, desc: the engine knows no page }
            - { pkg: github.com/maxence-charriere/go-app, desc: the engine knows no page }
            - { pkg: github.com/hack-pad/safejs, desc: the engine knows no JavaScript }
        workers:
          files: ["**/wasm/**", "!**/wasm/page/**"]
          deny:
            - { pkg: github.com/bulkplan/bulkplan/app, desc: only the page's entry point links the page }
        javascript:
          deny:
            - { pkg: syscall/js, desc: safejs turns exceptions into errors }
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/bulkplan/bulkplan

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
