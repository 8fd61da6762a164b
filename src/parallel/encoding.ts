import { Deserializer, Serializer } from 'node:v8';

/** BullMQ would use JSON, which loses bigints and typed arrays. This is the encoding of structured clone. */
export function encodeValue(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

/** `what` names the value for an error, and `writer` is the version of Node that encoded it, if that is known. */
export function decodeValue<T>(bytes: Buffer, what: string, writer?: string): T {
  try {
    const deserializer = new Deserializer(bytes);
    deserializer.readHeader();
    return deserializer.readValue();
  } catch (cause) {
    // The second byte is the version of the encoding.
    const isNewer = bytes[0] === 0xff && bytes[1] > encodeValue(0)[1];
    throw new Error(
      `this Node, ${process.version}, cannot read ${what}, which ${isNewer ? 'was' : 'is damaged or was'} stored by a newer Node${writer ? ` (${writer})` : ''}; ` +
        'use the same version of Node on every machine',
      { cause },
    );
  }
}
