//go:build !purego

package asm

// hasLZCNT stands in for the field of x/sys/cpu. Every amd64 processor has the leaf that it reads.
func hasLZCNT() bool
