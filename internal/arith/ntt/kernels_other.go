//go:build !amd64 || purego

package ntt

func available() []*kernels { return []*kernels{&portable} }
