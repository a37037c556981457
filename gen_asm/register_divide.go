package main

import "github.com/numtower/numtower/gen_asm/divide"

func init() { families = append(families, divide.Family) }
