# run, site and dist need only Go. test, lint and bench also use npm and Chromium, and test Firefox.

GOLANGCI_VERSION := v2.15.0
TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/bulkplan
GOLANGCI := $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := $(TOOLS)/apidiff-$(APIDIFF_VERSION)/apidiff
# The latest release: programs written against it must keep compiling.
RELEASED ?= 57443fc
FUZZTIME ?= 1m
NPM_PACKAGES := web/node_modules/.package-lock.json
CPSAT_PACKAGES := web/internal/peer/cpsat/node_modules/.package-lock.json
WASM := GOOS=js GOARCH=wasm
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)

.PHONY: run site test webkit fuzz lint api bench dist clean

# Go prints nothing while it compiles, so this comes before the builder's own words.
BUILDING := @echo "Building the site. The first time, Go fetches and compiles its libraries, which takes a few minutes."

run:
	$(BUILDING)
	@go run ./web/cmd/site -serve $(if $(PORT),-port $(PORT))

site:
	$(BUILDING)
	@go run ./web/cmd/site

# Go shows what passing tests print only for the package in the working directory.
# The browser tests run that way, so that a skip is seen.
test: $(if $(shell command -v npm),$(NPM_PACKAGES))
	go test -timeout 20m ./app/... ./engine/... ./wasm/... ./web/cmd/... ./web/internal/...
	cd web && go test -timeout 20m
	go test -race -run Parallel ./engine ./wasm/internal/pool

# Needs Debian's webkit2gtk-driver, xvfb and xauth. ARGS="-bench Browsers" also times a search in each browser.
webkit:
	cd web && BULKPLAN_WEBKIT=1 xvfb-run -a go test -count 1 -v -run WebKit $(ARGS)

# Runs every fuzz target in turn, each for FUZZTIME. Go keeps an input that fails in the package's testdata.
# It would spend up to a minute on shrinking each new input, and fuzz nothing meanwhile.
fuzz:
	@failed=; \
	for found in $$(grep -ro --include='*_test.go' '^func Fuzz[A-Za-z0-9_]*' app engine wasm web | sed 's/func //'); do \
	  echo "== $$found"; \
	  go test "./$${found%/*}" -run '^$$' -fuzz "^$${found#*:}$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 200x || failed="$$failed $$found"; \
	done; \
	[ -z "$$failed" ] || { echo "Failed:$$failed"; exit 1; }

api: $(APIDIFF)
	@.ci/api $(APIDIFF) $(RELEASED)

lint: $(GOLANGCI) $(NPM_PACKAGES)
	go vet ./...
	$(WASM) go vet ./...
	$(GOLANGCI) run ./...
	$(WASM) $(GOLANGCI) run ./...
	cd web && npm run --silent lint

# For example: make bench ARGS="-quick". ARGS="-help" lists the rest.
# CPSAT=1 adds CP-SAT as a second peer, and installs it: some hundred megabytes.
bench: $(NPM_PACKAGES) $(if $(CPSAT),$(CPSAT_PACKAGES))
	@go run ./web/cmd/bench $(if $(CPSAT),-cpsat) $(ARGS)

dist:
	@go run ./web/cmd/dist -version '$(VERSION)'

clean:
	rm -rf dist $(dir $(NPM_PACKAGES) $(CPSAT_PACKAGES))

$(GOLANGCI):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(APIDIFF):
	GOBIN=$(@D) go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

%/node_modules/.package-lock.json: %/package.json %/package-lock.json
	cd $* && npm ci --ignore-scripts
