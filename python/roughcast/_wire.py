"""Messages as bytes: the length of some JSON, the JSON, and the numbers of its arrays."""

import json
import struct
from typing import Any

import numpy as np

Message = dict[str, Any]
LENGTH = struct.Struct("<i")
START = b"roughcast messages follow\n"


def pack(message: Message) -> list[memoryview]:
    """Returns the bytes of a message whose arrays are contiguous little-endian floats."""
    arrays: list[Any] = []

    def refer(array: Any) -> Message:
        arrays.append(array)
        return {"$array": len(arrays) - 1}

    text = json.dumps(message, default=refer, allow_nan=False)
    described = json.dumps([{"type": a.dtype.name, "shape": a.shape} for a in arrays])
    header = f'{text[:-1]}, "arrays": {described}}}'.encode()
    return [memoryview(LENGTH.pack(len(header)) + header), *map(_bytes, arrays)]


def read_first(stream: Any) -> Message:
    """Returns the greeting, and passes over what Java may have printed before it."""
    while not (line := stream.readline()).endswith(START):
        if not line:
            raise EOFError
    return read(stream)


def read(stream: Any) -> Message:
    """Returns the next message, with each array in the place of the reference to it."""
    (length,) = LENGTH.unpack(_fill(stream, bytearray(LENGTH.size)))
    message: Message = json.loads(_fill(stream, bytearray(length)))
    arrays = []
    for described in message.pop("arrays", ()):
        arrays.append(np.empty(described["shape"], np.dtype(described["type"]).newbyteorder("<")))
        _fill(stream, _bytes(arrays[-1]))
    return _placed(message, arrays) if arrays else message


def _bytes(array: Any) -> memoryview:
    return memoryview(array.reshape(-1).view(np.uint8))


def _fill(stream: Any, buffer: Any) -> Any:
    if stream.readinto(buffer) < len(buffer):
        raise EOFError
    return buffer


def _placed(value: Any, arrays: list[Any]) -> Any:
    if isinstance(value, list):
        return [_placed(item, arrays) for item in value]
    if not isinstance(value, dict):
        return value
    if "$array" in value:
        return arrays[value["$array"]]
    return {key: _placed(member, arrays) for key, member in value.items()}
