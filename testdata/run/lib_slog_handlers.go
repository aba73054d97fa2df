package main

import (
	"io"
	"log"
	"log/slog"
	"os"
	"path"
	"time"
)

type secret string

func (secret) LogValue() slog.Value { return slog.StringValue("***") }

func steady(groups []string, a slog.Attr) slog.Attr {
	if source, ok := a.Value.Any().(*slog.Source); ok {
		source.File = path.Base(source.File)
	}
	if a.Key == slog.TimeKey && len(groups) == 0 {
		return slog.Attr{}
	}
	return a
}

func main() {
	log.SetOutput(os.Stdout)
	log.SetFlags(log.Lshortfile)
	slog.Debug("hidden")
	slog.With("id", 1).Warn("through log", "odd")

	options := &slog.HandlerOptions{AddSource: true, ReplaceAttr: steady}
	logger := slog.New(slog.NewMultiHandler(slog.NewTextHandler(os.Stdout, options), slog.NewJSONHandler(os.Stdout, options)))
	logger.WithGroup("a").With("key", secret("x")).WithGroup("empty").Info("two words")
	logger.Log(nil, slog.LevelError+2, "", "err", io.EOF, slog.Group("g", "wait", time.Second, "list", []int{1}), "nil", (*os.PathError)(nil))
	slog.SetDefault(logger)
	log.Print("from log")
}
