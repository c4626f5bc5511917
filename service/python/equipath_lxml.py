"""Runs the plan of each XPath query in its place, on an lxml tree.

    tree = equipath_lxml.Tree(etree.parse("auction.xml"))
    tree.xpath("//person[profile]/name")

If anything fails, the query itself runs.
"""

from __future__ import annotations

import ctypes
import functools
import json
import os
import threading
import weakref
from typing import Any, Callable, Mapping, Sequence

from lxml import etree


class Error(Exception):
    """Bad input, or a library that does not load."""


@functools.cache
def _library() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(os.environ.get("EQUIPATH_LIBRARY", "libequipath.so.1"))
    except OSError as error:
        raise Error(str(error)) from error
    text, pointer, size = ctypes.c_char_p, ctypes.c_void_p, ctypes.c_size_t
    out = ctypes.POINTER(text)
    library.equipath_open.argtypes = [out, size, text, out]
    library.equipath_learn.argtypes = [text, size, out]
    library.equipath_open.restype = library.equipath_learn.restype = pointer
    library.equipath_call.argtypes = [pointer, text, text, out]
    library.equipath_free.argtypes = [text]
    library.equipath_close.argtypes = [pointer]
    return library


def _take(reply: ctypes.c_char_p) -> dict[str, Any]:
    """Reads and frees a reply, and raises the error that it holds, if any."""
    text = reply.value
    _library().equipath_free(reply)
    if text is None:
        raise Error("there is not enough memory")
    fields: dict[str, Any] = json.loads(text)
    if "error" in fields:
        raise Error(fields["error"]["message"])
    return fields


class Engine:
    """A catalog and its cached plans. Threads may share it."""

    def __init__(self, open_engine: Callable[[ctypes.c_char_p], int | None]) -> None:
        error = ctypes.c_char_p()
        self._handle = open_engine(error)
        if not self._handle:
            _take(error)
        weakref.finalize(self, _library().equipath_close, self._handle).atexit = False

    @classmethod
    def from_files(cls, files: Sequence[str | os.PathLike[str]], root: str = "") -> Engine:
        """From catalog, DTD, XSD or ODL files. `root` is a schema's document element."""
        names = (ctypes.c_char_p * len(files))(*map(os.fsencode, files))
        return cls(lambda error: _library().equipath_open(names, len(files), root.encode(), error))

    @classmethod
    def from_tree(cls, tree: Any) -> Engine:
        """Learns what holds in an lxml tree as it stands."""
        xml = etree.tostring(tree, encoding="utf-8")
        return cls(lambda error: _library().equipath_learn(xml, len(xml), error))

    def call(self, command: str, **request: Any) -> dict[str, Any]:
        """Any command that HTTP has, with the same fields and reply."""
        reply = ctypes.c_char_p()
        _library().equipath_call(self._handle, command.encode(), json.dumps(request).encode(), reply)
        return _take(reply)


class Tree:
    """Stands in for an lxml ElementTree. Without an engine, the first query learns one from the tree."""

    def __init__(self, tree: Any, engine: Engine | None = None) -> None:
        self.tree = tree
        self._given = engine
        self._lock = threading.Lock()
        self.changed()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.tree, name)

    def changed(self) -> None:
        """Call it after editing the tree, or plans will rest on what was true before."""
        with self._lock:
            self._engine = self._given
            self._learns = self._given is None

    def plan(self, query: str, namespaces: Mapping[str, str] | None = None) -> str:
        """What `xpath` would run."""
        try:
            with self._lock:
                if self._learns:
                    self._learns = False
                    self._engine = Engine.from_tree(self.tree)
                engine = self._engine
            if engine is None:
                return query
            reply = engine.call("rewrite", query=query, lang="xpath", target="libxml2",
                                namespaces=dict(namespaces or {}))
            return str(reply["query"])
        except (Error, TypeError):
            return query

    def xpath(self, query: str, /, namespaces: Mapping[str, str] | None = None, **more: Any) -> Any:
        """As lxml's own, variables and extensions included."""
        plan = self.plan(query, namespaces)
        if plan != query:
            try:
                return self.tree.xpath(plan, namespaces=namespaces, **more)
            except etree.XPathError:
                pass
        return self.tree.xpath(query, namespaces=namespaces, **more)
