package high

import (
	"fmt"
	_ "unsafe"

	"example.com/links/low"
)

type Batch struct{ Jobs []low.Job }

func init() { low.Log("high starts") }

//go:linkname describe example.com/links/low.describe
func describe(job low.Job) string { return fmt.Sprintf("%+v", Batch{[]low.Job{job}}) }

//go:linkname receive example.com/links/low.await
func receive(jobs chan low.Job) low.Job { return <-jobs }
