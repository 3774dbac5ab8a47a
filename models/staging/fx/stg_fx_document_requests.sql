{{ read_input('fx', 'fx_document_requests') }}
