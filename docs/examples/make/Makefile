GRAPHC ?= graphc

build/boot: main.c drivers.h build/boot.h
	$(CC) $(CFLAGS) -I. -Ibuild main.c -o $@

# graphc leaves an unchanged header alone, so the time of its last run is kept by a second output.
build/boot.order: Makefile $(if $(wildcard build/boot.h),,FORCE)
	@mkdir -p $(@D)
	$(GRAPHC) build boot.graph -o $@ -o build/boot.h -depfile build/boot.d
	@touch $@
# An empty recipe has Make look at the header again. The + has `make -n` and `make -q` do so too.
build/boot.h: build/boot.order ; +
-include build/boot.d

clean:
	rm -rf build

.PHONY: clean FORCE
