JOBS ?= $(shell nproc)
CXX_FILES = $(shell git ls-files '*.cpp' '*.hpp' '*.h' '*.c' '*.cc')
PYTHON_FILES = $(shell git ls-files '*.py')

# A first build compiles files in batches, which is quickest from cold. To work on the code, run
# `cmake -G Ninja -B build -DCMAKE_UNITY_BUILD=OFF` once; the choice stays.
CONFIGURE = cmake -G Ninja -B build --log-level=WARNING $(if $(wildcard build/CMakeCache.txt),,-DCMAKE_UNITY_BUILD=ON)

INSTRUMENT = CC=clang-16 CXX=clang++-16 cmake -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1

.PHONY: program run test lint sanitize fuzzer fuzz benches bench deb check-fetch clean

program:
	@packaging/install-packages build
	@$(CONFIGURE)
	@cmake --build build -j $(JOBS) --target equipath equipath_library generate_corpus

run: program
	@packaging/demo

test:
	@packaging/install-packages build test
	@$(MAKE) --no-print-directory node_modules
	@$(CONFIGURE)
	cmake --build build -j $(JOBS)
	ctest --test-dir build -j $(JOBS) --output-on-failure --no-tests=error --timeout 900

# clang-tidy reads each target as one unit, so that it analyses the libraries' headers once.
lint:
	@packaging/install-packages build test lint bench
	@$(MAKE) --no-print-directory node_modules
	@clang-format --dry-run --Werror $(CXX_FILES)
	shellcheck .ci/run packaging/install-packages packaging/demo bench/run $(shell git ls-files '*.sh')
	$(if $(PYTHON_FILES),flake8 $(PYTHON_FILES))
	$(if $(PYTHON_FILES),mypy $(PYTHON_FILES))
	npx eslint .
	@cmake -G Ninja -B build/lint --log-level=WARNING -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
	jq -r '.[].file' build/lint/compile_commands.json | grep -Ev '/support/main.cpp|/generated/' \
	  | xargs -P $(JOBS) -n 1 clang-tidy-16 -p build/lint --quiet --extra-arg=-Wno-unknown-warning-option --config-file=.clang-tidy

# Instrumented, a level of nesting takes several times its usual stack. The check for use after return
# crawls once exceptions have filled its fake stack.
sanitize:
	@packaging/install-packages build test sanitize
	@$(MAKE) --no-print-directory node_modules
	@$(INSTRUMENT) -B build/sanitize -DEQUIPATH_SANITIZE=ON
	cmake --build build/sanitize -j $(JOBS) --target suites
	ASAN_OPTIONS=detect_stack_use_after_return=0 prlimit --stack=268435456 ctest --test-dir build/sanitize -j $(JOBS) -L unit --output-on-failure --no-tests=error --timeout 900

fuzzer: program
	@packaging/install-packages test sanitize
	@$(INSTRUMENT) -B build/fuzz -DEQUIPATH_FUZZ=ON
	cmake --build build/fuzz -j $(JOBS) --target fuzz_readers

fuzz: fuzzer
	python3 tests/fuzz/run.py

benches:
	@packaging/install-packages build test bench
	@$(CONFIGURE)
	cmake --build build -j $(JOBS) --target equipath benches

bench: benches
	@bench/run $(ONLY)

deb: program
	cd build && cpack

# Builds the last commit again from nothing, as another project's FetchContent would.
check-fetch:
	cmake -G Ninja -S tests/service/client -B build/fetched -DCMAKE_UNITY_BUILD=ON \
	  -DEQUIPATH_URL=file://$(CURDIR) -DEQUIPATH_TAG=$$(git rev-parse HEAD)
	cmake --build build/fetched -j $(JOBS) --target client equipath
	build/fetched/client corpora/school/school.catalog "$$(cat corpora/school/queries/q1.oql)" | grep "from Courses c'"
	build/fetched/_deps/equipath-build/equipath rewrite --catalog corpora/school/school.catalog \
	  --files corpora/school/queries/q1.oql | grep "from Courses c'"

node_modules: package.json
	npm install --no-audit --no-fund --no-package-lock
	@touch node_modules

clean:
	rm -rf build
