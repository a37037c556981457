package main

import "github.com/numtower/numtower/gen_asm/butterfly"

func init() { families = append(families, butterfly.Family) }
