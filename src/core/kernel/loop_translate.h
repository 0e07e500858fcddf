/*
 * loop_translate.h
 *	  Turns text into symbols.
 */
TARGET static AnaProgress
kernel_translate(const uint8_t *table, AnaText text, uint8_t *out)
{
	AnaProgress done = {0, 0};

	while (done.read < text.size)
	{
		size_t available = text.size - done.read;
		Vec bytes = vec_load_some(text.bytes + done.read, available);
		Vec symbols = vec_translate(table, bytes);
		uint64_t stops =
			vec_top_bits(bytes) |
			vec_equal_bits(symbols, vec_splat(ANA_BYTE_IN_CONTEXT)) |
			(available < WIDTH ? UINT64_C(1) << available : 0);
		uint64_t before_stop = (stops - 1) & ~stops & ALL_BITS;

		done.written += vec_pack(out + done.written, symbols,
								 before_stop & ~vec_top_bits(symbols));
		if (stops != 0)
		{
			done.read += __builtin_ctzll(stops);
			break;
		}
		done.read += WIDTH;
	}
	return done;
}
