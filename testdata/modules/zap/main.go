package main

import (
	"io"
	"time"

	"go.uber.org/zap"
)

func main() {
	logger := zap.NewExample().Named("app").With(zap.Int("id", 7))
	logger.Info("started", zap.Duration("after", time.Second), zap.Error(io.EOF), zap.Any("sizes", map[string]float64{"a": 1.5}))
	logger.Sugar().Warnw("slow", "tries", []int{1, 2}, "path", "/a\n")
}
