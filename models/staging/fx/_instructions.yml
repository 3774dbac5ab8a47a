sources:
  - name: fx
    schema: "{{ var('clearing_input_schema', 'raw') }}"
    tables:
      - name: fx_standing_orders
        description: Standing orders for early settlement (постоянное поручение). A member's latest row applies.
        config:
          meta:
            key: [member, valid_from]
            dated_by: valid_from
            required: [member, valid_from]
        columns:
          - {name: member, data_type: code, description: Trading member.}
          - {name: valid_from, data_type: date, description: First day of the order.}
          - {name: settle_at, data_type: time, description: "A time that the timetable offers, 11:00 or 15:15 as shipped. Empty revokes the order."}

      - name: fx_settlement_requests
        description: Requests for early settlement on the day they are made (запрос на ранние расчёты), with their notices.
        config:
          meta:
            key: [member, requested_at]
            dated_by: requested_at
            required: [member, requested_at]
            allowed: {status: [cancelled]}
        columns:
          - {name: member, data_type: code, description: Trading member.}
          - {name: requested_at, data_type: timestamp, description: Moscow time.}
          - {name: notified_at, data_type: timestamp, description: When the clearing centre's notice (уведомление) came; empty until then.}
          - {name: status, data_type: text, description: Empty for a live request.}

      - name: fx_early_finishes
        description: Members' instructions to stop trading early (раннее завершение заключения сделок).
        config:
          meta:
            key: [member, valid_from, kind]
            dated_by: valid_from
            required: [member, valid_from, kind]
            allowed: {kind: [request, standing_order]}
        columns:
          - {name: member, data_type: code, description: Trading member.}
          - {name: valid_from, data_type: date, description: "The day of a request, or the first day of a standing order."}
          - {name: kind, data_type: text, description: "A request holds for one day, a standing order until the member's next one."}
          - {name: finish_at, data_type: time, description: "A time that the timetable offers, 18:00 or 19:00 as shipped. Empty revokes the instruction."}

      - name: fx_document_requests
        description: Documents that are issued only when a member asks.
        config:
          meta:
            key: [trading_day, member, document]
            dated_by: trading_day
            required: [trading_day, member, document]
            allowed: {document: [order_register, confirmations, analytic_trades]}
        columns:
          - {name: trading_day, data_type: date, description: Day that the document covers.}
          - {name: member, data_type: code, description: Trading member.}
          - {name: document, data_type: text, description: "Extract from the register of orders, of confirmations, or of analytic-accounting trades."}
