# The Debian package. scripts/release runs nfpm in the folder of a Linux archive.
name: pisot
version: ${PISOT_VERSION}
arch: ${PISOT_ARCH}
maintainer: ${PISOT_MAINTAINER}
section: math
priority: optional
license: MIT
description: |
  proved computation with Pisot numbers and huge powers
  Finds Pisot generators of number fields, counts roots against the unit
  circle, and gives exact powers, terms and leading digits.
umask: 0o022
contents:
  - {src: pisot, dst: /usr/bin/pisot}
  - {src: pisot.1.gz, dst: /usr/share/man/man1/pisot.1.gz}
  - {src: completions/pisot.bash, dst: /usr/share/bash-completion/completions/pisot}
  - {src: completions/pisot.zsh, dst: /usr/share/zsh/vendor-completions/_pisot}
  - {src: completions/pisot.fish, dst: /usr/share/fish/vendor_completions.d/pisot.fish}
  - {src: README.md, dst: /usr/share/doc/pisot/README.md}
  - {src: docs, dst: /usr/share/doc/pisot/docs, type: tree}
  - {src: copyright, dst: /usr/share/doc/pisot/copyright}
  - {src: changelog.gz, dst: /usr/share/doc/pisot/changelog.gz}
  - {src: overrides, dst: /usr/share/lintian/overrides/pisot}
