// Package project has no code. Its tests hold the module to its layers, and to
// the public surface recorded in the folder api.
package project
