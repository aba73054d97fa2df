package bubble

import (
	"context"
	"testing"
	"testing/quick"
	"testing/synctest"
	"time"
)

func TestBubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
		defer cancel()
		time.Sleep(time.Hour - 1)
		synctest.Wait()
		t.Log(time.Now().UTC(), ctx.Err())
		time.Sleep(1)
		synctest.Wait()
		t.Log(ctx.Err())
	})
}

func TestDeadlock(t *testing.T) {
	defer func() { t.Log(recover()) }()
	synctest.Test(t, func(t *testing.T) {
		go func() { select {} }()
	})
}

func TestQuick(t *testing.T) {
	t.Log(quick.Check(func(m map[int8][]string) bool { return len(m) <= 50 }, nil))
	t.Log(quick.Check(func(struct{}) bool { return false }, nil))
}
