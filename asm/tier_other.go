//go:build purego || !(amd64 || arm64)

package asm

func assemblyTiers() []Tier { return nil }
